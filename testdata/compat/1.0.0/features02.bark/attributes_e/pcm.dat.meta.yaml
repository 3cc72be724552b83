dtype: <i2
columns:
  0:
    units: V
  1:
    units: V
sampling_rate: 2000
text0: a
text1: '007'
text2: NA
text3: ''
text4: 'b,"c"'
text5: "s\xFC\xDF \u9CE5"
text6: "two\nlines"
text7: '=1+1'
text8: '-'
text9: '''x'
text10: ' pad '
text11: 'no'
text12: '1e3'
text13: '12:30'
text14: '2017-02-27'
text15: 'null'
text16: 'True'
text17: "a;b\tc"
text18: '#x'
text19: '-2+3'
text20: '\n'
text21: "cr\r"
text22: "\U0001F426"
name: mine
barkport:
  version: 1
  types:
    trial: int32
    gains: float32
    nothing: float32
  attributes:
    dtype:
      was: mine
    filetype:
      was: mine
    columns:
      was: mine
    n_channels:
      was: mine
    barkport:
      was: mine
date: mine
small: 1.0e-07
nan: .nan
big: 18446744073709551615
flag: true
unset: null
day: 2017-02-27
latin1: !!binary 'tVY='
trial: 3
gains: [0.10000000149011612, 2.0]
nothing: null
mixed: [1, a, []]
rig:
  room: 3
  amps: [a, b]
