tool_sources += files(
  'check.cpp',
  'check_bitmaps.cpp',
  'rebuild.cpp',
  'verify.cpp',
)
