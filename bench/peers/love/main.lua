-- Draws a frame for each line "frame" on its input, and answers when the pixels are done.

function love.run()
  local folder, movers = arg[2], {}
  for line in io.lines(folder .. "/motions.txt") do
    local n = {}
    for word in line:gmatch("%S+") do n[#n + 1] = tonumber(word) end
    movers[#movers + 1] = { x = n[1], y = n[2], rotation = n[3], speedX = n[4], speedY = n[5], spin = n[6] }
  end
  local pixels = love.image.newImageData(4, 4, "rgba8", io.open(folder .. "/tile.rgba", "rb"):read("*a"))
  local batch = love.graphics.newSpriteBatch(love.graphics.newImage(pixels), #movers, "stream")
  local canvas = love.graphics.newCanvas(800, 600)

  for command in io.lines() do
    if command == "frame" then
      batch:clear()
      for _, m in ipairs(movers) do
        m.x, m.y, m.rotation = m.x + m.speedX / 60, m.y + m.speedY / 60, m.rotation + m.spin / 60
        if m.x < 0 or m.x > 800 then m.speedX = -m.speedX end
        if m.y < 0 or m.y > 600 then m.speedY = -m.speedY end
        batch:add(m.x, m.y, m.rotation, 1, 1, 2, 2)
      end
      love.graphics.setCanvas(canvas)
      love.graphics.clear(0, 0, 0, 1)
      love.graphics.draw(batch)
      love.graphics.setCanvas()
      canvas:newImageData(1, 1, 0, 0, 1, 1) -- reading a pixel waits for the drawing
    else
      local file = io.open(folder .. "/picture.rgba", "wb")
      file:write(canvas:newImageData():getString())
      file:close()
    end
    io.write("\n")
    io.flush()
  end
  return function() return 0 end
end
