columns:
  start:
    units: s
  stop:
    units: s
  name:
    units: null
datatype: 2000
