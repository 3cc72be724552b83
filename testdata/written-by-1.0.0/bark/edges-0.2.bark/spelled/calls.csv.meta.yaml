columns:
  start:
    units: seconds
  length:
    units: s
datatype: 1000
