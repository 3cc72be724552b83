columns:
  start:
    units: seconds
datatype: 1000
