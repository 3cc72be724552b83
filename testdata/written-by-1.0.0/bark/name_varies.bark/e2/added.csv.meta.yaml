columns:
  start:
    units: s
datatype: 1000
