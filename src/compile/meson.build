compiler_sources += files(
  'compiler.cpp',
  'inference.cpp',
)
tool_sources += files(
  'open_device.cpp',
)
