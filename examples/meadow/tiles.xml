<?xml version="1.0" encoding="UTF-8"?>
<tileset version="1.8" name="tiles" tilewidth="16" tileheight="16" tilecount="32" columns="8">
  <image source="art/tiles.png" width="128" height="64" />
  <tile id="2">
    <objectgroup draworder="index" id="2">
      <object id="1" x="0" y="16">
        <polygon points="0,0 16,-16 16,0" />
      </object>
    </objectgroup>
  </tile>
  <tile id="4" type="plank">
    <objectgroup draworder="index" id="2">
      <object id="1" x="0" y="0" width="16" height="4" />
    </objectgroup>
  </tile>
  <tile id="8">
    <animation>
      <frame tileid="8" duration="220" />
      <frame tileid="9" duration="220" />
      <frame tileid="10" duration="220" />
    </animation>
  </tile>
  <tile id="12" type="clover" />
  <tile id="16" type="beetle" />
  <tile id="20">
    <animation>
      <frame tileid="20" duration="260" />
      <frame tileid="21" duration="260" />
    </animation>
  </tile>
</tileset>
