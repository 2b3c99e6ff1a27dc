/** The page around a built game. All its addresses are relative, so it works under any path. */
export const PAGE = `<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Loading</title>
<link rel="icon" href="data:,">
<style>
  html, body, canvas { margin: 0; width: 100%; height: 100%; display: block; overflow: hidden; background: #000; }
  p { position: fixed; inset: 30% 10% auto; padding: 1em; font: 18px/1.5 sans-serif; white-space: pre-wrap; color: #fff; background: #222; }
</style>
<canvas data-leveret></canvas>
<p role="alert" hidden></p>
<noscript><p>This game needs JavaScript.</p></noscript>
<script type="module">
  const say = (error) => Object.assign(document.querySelector("[role=alert]"), { hidden: false, textContent: error?.message ?? error });
  if (location.protocol === "file:") say("This game must come from a web server. It cannot be opened as a file.");
  else import("./leveret/main.js").catch((error) => { say(error); reportError(error); });
</script>
</html>
`;
