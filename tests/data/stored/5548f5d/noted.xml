<?xml version="1.0" encoding="UTF-8"?>
<crossword-compiler xmlns="http://crossword.info/xml/crossword-compiler">
  <rectangular-puzzle xmlns="http://crossword.info/xml/rectangular-puzzle">
    <metadata>
      <title />
      <creator />
      <copyright />
      <description />
    </metadata>
    <crossword>
      <grid width="3" height="3">
        <grid-look numbering-scheme="normal" />
        <cell x="1" y="1" solution="C" number="1" />
        <cell x="2" y="1" solution="A" />
        <cell x="3" y="1" solution="T" number="2" />
        <cell x="1" y="2" solution="O" />
        <cell x="2" y="2" type="block" />
        <cell x="3" y="2" solution="E" />
        <cell x="1" y="3" solution="W" number="3" />
        <cell x="2" y="3" solution="O" />
        <cell x="3" y="3" solution="N" />
      </grid>
      <word id="1" x="1-3" y="1" is-theme="true" />
      <word id="2" x="1-3" y="3" />
      <word id="3" x="1" y="1-3" />
      <word id="4" x="3" y="1-3" />
      <clues ordering="normal">
        <title><b>Across</b></title>
        <clue word="1" number="1" citation="an anagram">Act badly (3)</clue>
        <clue word="2" number="3">Now
returned (3)</clue>
      </clues>
      <clues ordering="normal">
        <title><b>Down</b></title>
        <clue word="3" number="1">Mooer (3)</clue>
        <clue word="4" number="2">Net (3)</clue>
      </clues>
    </crossword>
  </rectangular-puzzle>
</crossword-compiler>
