tool_sources += files(
  'check.cpp',
  'check_bitmaps.cpp',
  'check_classic.cpp',
  'check_drivers.cpp',
  'check_groff.cpp',
  'check_groff_desc.cpp',
  'check_groff_font.cpp',
  'check_plan9.cpp',
  'diff.cpp',
  'groff_text.cpp',
  'rebuild.cpp',
  'verify.cpp',
)
