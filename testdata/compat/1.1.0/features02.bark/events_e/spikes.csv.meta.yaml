columns:
  start:
    units: s
