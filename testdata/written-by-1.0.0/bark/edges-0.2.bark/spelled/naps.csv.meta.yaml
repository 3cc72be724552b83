columns:
  start:
    units: min
  length:
    units: s
datatype: 1000
