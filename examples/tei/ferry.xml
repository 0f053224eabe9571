<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0" xml:lang="en">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title>The Night Ferry</title>
      </titleStmt>
      <publicationStmt>
        <p>A sample of lucene-xmlpath, under its licence.</p>
      </publicationStmt>
      <sourceDesc>
        <p>Made up for this purpose.</p>
      </sourceDesc>
    </fileDesc>
  </teiHeader>
  <text>
    <body>
      <div type="scene" n="1">
        <head>The landing</head>
        <stage>A landing stage at dusk. The river is high, and the café has closed.</stage>
        <sp who="#surveyor">
          <speaker>Surveyor</speaker>
          <l>They told me in the town you cross at eight.</l>
          <l>It is eight now, and there your boat lies, tied.</l>
        </sp>
        <sp who="#ferryman">
          <speaker>Ferryman</speaker>
          <l>I cross the river when the river lets me.</l>
          <l>Tonight it has a barn door on its back.</l>
        </sp>
        <sp who="#surveyor">
          <speaker>Surveyor</speaker>
          <l>I have the river measured, bank to bank:</l>
          <l>two hundred paces, and a fathom deep.</l>
        </sp>
        <sp who="#ferryman">
          <speaker>Ferryman</speaker>
          <l>Then you have measured where it stood in June.</l>
        </sp>
        <sp who="#widow">
          <speaker>Widow</speaker>
          <l>Sit down, young man. The bench is dry this end.</l>
          <l>I waited for this river once three days,</l>
          <l>and came home with a husband and a goose.</l>
        </sp>
      </div>
      <div type="scene" n="2">
        <head>Midstream</head>
        <stage>The boat, by the light of one lantern.</stage>
        <sp who="#surveyor">
          <speaker>Surveyor</speaker>
          <l>Next year a bridge will stand where we are now,</l>
          <l>and nobody will <hi rend="italic">ask</hi> the river’s leave.</l>
        </sp>
        <sp who="#ferryman">
          <speaker>Ferryman</speaker>
          <l>Hold up the lantern. Higher. To the left.</l>
        </sp>
        <sp who="#widow">
          <speaker>Widow</speaker>
          <l>There was a bridge. My mother saw it go.</l>
          <l>The river took it gently, like a hat.</l>
        </sp>
        <sp who="#surveyor">
          <speaker>Surveyor</speaker>
          <l>Our piers go down to rock.</l>
        </sp>
        <sp who="#ferryman">
          <speaker>Ferryman</speaker>
          <l>And so did theirs.</l>
          <l>Now bail, sir, with whatever you have got.</l>
        </sp>
      </div>
      <div type="scene" n="3">
        <head>The other bank</head>
        <stage>Dawn. Maps are drying on a hedge.</stage>
        <sp who="#surveyor">
          <speaker>Surveyor</speaker>
          <l>The ink has run. The river on my map</l>
          <l>has spread across the church and half the town.</l>
        </sp>
        <sp who="#widow">
          <speaker>Widow</speaker>
          <l>That is the first true map I ever saw.</l>
        </sp>
        <sp who="#ferryman">
          <speaker>Ferryman</speaker>
          <l>The fare is fourpence. Bridges are for free.</l>
        </sp>
      </div>
    </body>
  </text>
</TEI>
