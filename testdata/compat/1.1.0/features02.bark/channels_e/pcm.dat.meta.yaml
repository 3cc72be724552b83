dtype: <i2
columns:
  0:
    name: microphone
    units: Pa
    unit_scale: 0.025
  1:
    name: hvc 1
    units: uV
    unit_scale: 0.195
    impedance: 1500000.0
sampling_rate: 2000
