columns:
  start:
    units: samples
sampling_rate: 30000
