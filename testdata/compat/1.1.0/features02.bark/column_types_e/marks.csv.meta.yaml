columns:
  start:
    units: s
  mark1:
    units: null
  mark2:
    units: null
  mark3:
    units: null
  mark4:
    units: null
  mark5:
    units: null
  mark6:
    units: null
  mark7:
    units: null
  mark8:
    units: null
  mark9:
    units: null
  mark10:
    units: uV
  mark11:
    units: null
  mark12_real:
    units: null
  mark12_imag:
    units: null
  mark13_real:
    units: null
  mark13_imag:
    units: null
  mark14:
    units: null
  mark15:
    units: null
  mark16:
    units: null
  mark17_0:
    units: null
  mark17_1:
    units: null
  mark17_2:
    units: null
  mark18_0:
    units: null
  mark18_1:
    units: null
  mark18_2:
    units: null
  mark18_3:
    units: null
  mark19:
    units: null
  mark20:
    units: null
  mark21:
    units: null
  mark22_x:
    units: null
  mark22_n:
    units: null
barkport:
  version: 1
  layout:
    column_types:
      mark1: int8
      mark2: uint8
      mark3: int16
      mark4: uint16
      mark5: int32
      mark6: uint32
      mark9: float16
      mark10: float32
      mark12: complex64
      mark13: complex128
      mark16: text(24)
      mark17: 'int16[3]'
      mark18: 'float32[2,2]'
      mark19: 'enum(int8,left=0,right=2)'
      mark20: list(int32)
      mark21: opaque(3)
      mark22: 'struct(x:float32,n:uint8)'
    guarded: true
