columns:
  sec:
    units: null
  message:
    units: null
