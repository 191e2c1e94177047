ditfont_sources += files(
  'check.cpp',
  'chosen_device.cpp',
  'convert.cpp',
  'ditfont.cpp',
  'dump.cpp',
  'import.cpp',
  'json.cpp',
  'proof.cpp',
  'show.cpp',
  'subcommand.cpp',
  'verify.cpp',
  'width.cpp',
)
