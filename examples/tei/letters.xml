<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0" xml:lang="en">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title>Letters from the Bridge Works</title>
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
      <div type="letter" n="1">
        <opener>
          <dateline><placeName>East Landing</placeName>, <date when="1871-04-02">2 April</date></dateline>
        </opener>
        <p>I have arrived, wet to the knees. The river is wider than our maps allow, and I have begun them <del>once more</del><add>again</add>.</p>
        <p>I lodge above the café. The ferryman lodges below it, and we do not speak of the bridge.</p>
      </div>
      <div type="letter" n="2">
        <opener>
          <dateline><placeName>East Landing</placeName>, <date when="1871-09-17">17 September</date></dateline>
        </opener>
        <p>The first pier stands. In the dry weeks the river shrank so far that the masons ate their dinner on its bed.</p>
        <p>Please send forty barrels of lime, and a second pair of boots.</p>
      </div>
      <div type="letter" n="3">
        <opener>
          <dateline><placeName>West Landing</placeName>, <date when="1872-03-09">9 March</date></dateline>
        </opener>
        <p>The thaw came in one night. You will see from the address on which side of the river it left me.</p>
        <p>The pier held. I have hired the ferryman to tell me, each morning, what the river means to do; he calls it my naïve period ending.</p>
      </div>
    </body>
  </text>
</TEI>
