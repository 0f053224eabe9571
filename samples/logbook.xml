<?xml version="1.0" encoding="UTF-8"?>
<logbook xmlns:geo="urn:example:geo" ship="Petrel">
  <title>Log of the Petrel</title>
  <entry date="2024-03-02" wind="3">
    <geo:position lat="58.21" lon="-6.39"/>
    <p>Left <place>Stornoway</place> with a fair wind and a hold full of lamp oil.</p>
  </entry>
  <entry date="2024-03-03" wind="9">
    <geo:position lat="58.63" lon="-5.00"/>
    <p>A <weather>storm</weather> off <place>Cape Wrath</place>. Lost the mainsail and the chowder.</p>
    <!-- written the next morning -->
  </entry>
  <entry date="2024-03-04" wind="5">
    <geo:position lat="58.96" lon="-3.30"/>
    <p>Thick <weather>fog</weather> until we saw the lamp. Anchored at <place>Stromness</place>.</p>
  </entry>
</logbook>
