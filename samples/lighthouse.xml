<?xml version="1.0" encoding="UTF-8"?>
<play year="2024">
  <title>The Last Lamp</title>
  <cast>
    <role id="keeper">The Keeper</role>
    <role id="pilot">The Pilot</role>
    <role id="inspector">The Inspector</role>
  </cast>
  <act n="1">
    <scene n="1">
      <stage>The lamp room of a lighthouse. Fog at every window.</stage>
      <speech who="keeper">
        <line>Forty years I have lit this <em>lamp</em>, and never once seen it from the sea.</line>
      </speech>
      <speech who="pilot">
        <line>It is smaller than you think. <stage>She shakes the rain from her coat.</stage></line>
        <line>It is also the only thing out there.</line>
      </speech>
    </scene>
    <scene n="2">
      <stage>The same, at dawn. A knock.</stage>
      <speech who="inspector">
        <line>The ministry has a machine that needs no oil, no sleep and no keeper.</line>
      </speech>
      <speech who="keeper">
        <line>And who will tell it when the <em>storm</em> is coming?</line>
      </speech>
    </scene>
  </act>
  <act n="2">
    <scene n="1">
      <stage>Night. A storm. The machine is dark.</stage>
      <speech who="inspector">
        <line>There is a ship on the reef side. Do you still have the old <em>lamp</em>?</line>
      </speech>
      <speech who="keeper">
        <line>I have the lamp. <stage>He holds out the can.</stage> You carry the oil.</line>
      </speech>
    </scene>
  </act>
</play>
