session_description: Undirected song in a sound box
experiment_description: How syllable timing varies over a morning
institution: Example University
keywords: [birdsong, zebra finch]
subject:
  species: Taeniopygia guttata
  sex: M
  age: P120D
