<?xml version="1.0" encoding="UTF-8"?>
<crossword-compiler xmlns="http://crossword.info/xml/crossword-compiler">
  <rectangular-puzzle xmlns="http://crossword.info/xml/rectangular-puzzle">
    <metadata>
      <title>Q&amp;A: &lt;b&gt; or #1?</title>
      <creator>Zoë</creator>
      <copyright>© 2026</copyright>
      <description>Two
lines</description>
    </metadata>
    <crossword>
      <grid width="3" height="3">
        <grid-look numbering-scheme="normal" />
        <cell x="1" y="1" solution="S" number="1" background-shape="circle" />
        <cell x="2" y="1" solution="H" number="2" />
        <cell x="3" y="1" solution="IP" number="3" />
        <cell x="1" y="2" solution="A" number="4" />
        <cell x="2" y="2" solution="R" background-shape="circle" />
        <cell x="3" y="2" solution="E" />
        <cell x="1" y="3" solution="W" number="5" />
        <cell x="2" y="3" solution="E" />
        <cell x="3" y="3" solution="N" />
      </grid>
      <word id="1" x="1-3" y="1" />
      <word id="2" x="1-3" y="2" />
      <word id="3" x="1-3" y="3" />
      <word id="4" x="1" y="1-3" />
      <word id="5" x="2" y="1-3" />
      <word id="6" x="3" y="1-3" />
      <clues ordering="normal">
        <title><b>Across</b></title>
        <clue word="1" number="1">D:\games folder</clue>
        <clue word="2" number="4">Trio (3) at most</clue>
        <clue word="3" number="5">and 2 to go</clue>
      </clues>
      <clues ordering="normal">
        <title><b>Down</b></title>
        <clue word="4" number="1">An [] box</clue>
        <clue word="5" number="2">{/x/} ~{y}~</clue>
        <clue word="6" number="3">*</clue>
      </clues>
    </crossword>
  </rectangular-puzzle>
</crossword-compiler>
