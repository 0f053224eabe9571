<?xml version="1.0" encoding="UTF-8"?>
<cookbook>
  <title>Galley Cooking</title>
  <recipe id="chowder" minutes="45" serves="4">
    <title>Storm Chowder</title>
    <ingredient grams="400">smoked haddock</ingredient>
    <ingredient grams="500">potatoes</ingredient>
    <ingredient grams="30">butter</ingredient>
    <step>Melt the <b>butter</b> and soften the diced potatoes in it.</step>
    <step>Cover with milk<note>Water will do at sea.</note> and simmer until tender.</step>
    <step>Flake in the <b>haddock</b> and serve at once.</step>
  </recipe>
  <recipe id="flatbread" minutes="20" serves="2" diet="vegan">
    <title>Pan Flatbread</title>
    <ingredient grams="250">flour</ingredient>
    <ingredient grams="20">olive oil</ingredient>
    <ingredient grams="4">sea salt</ingredient>
    <step>Knead the flour, <b>oil</b> and salt with a cup of warm water.</step>
    <step>Roll thin and cook in a dry pan until it blisters.</step>
  </recipe>
  <recipe id="crepes" minutes="25" serves="3" diet="vegetarian">
    <title>Crêpes for the Night Watch</title>
    <ingredient grams="120">flour</ingredient>
    <ingredient grams="40">butter</ingredient>
    <ingredient grams="110">eggs</ingredient>
    <step>Brown the <b>butter</b>, then whisk it into the flour, eggs and milk.</step>
    <step>Fry each crêpe for a minute a side.</step>
  </recipe>
</cookbook>
