columns:
  start:
    units: s
  mark1:
    units: null
