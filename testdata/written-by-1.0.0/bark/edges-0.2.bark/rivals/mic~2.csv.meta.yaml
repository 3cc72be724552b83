columns:
  start:
    units: s
datatype: 1000
barkport:
  version: 1
  origins:
    bark:
      read:
        file: mic~2.csv
  fields:
    name:
      read: mic~2.csv
      was: mic~2
