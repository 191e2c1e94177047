compiler_sources += files(
  'block_emitter.cpp',
  'carried_header.cpp',
  'device_emitter.cpp',
  'font_emitter.cpp',
  'patch.cpp',
  'range_index.cpp',
)
