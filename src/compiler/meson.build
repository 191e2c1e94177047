# All of makedev but main.cpp: sources to tables. It can include the library's headers too.
compiler_headers = [lib_headers, include_directories('.')]

compiler_sources = files(
  'compare/meaning.cpp',
  'compare/tables.cpp',
  'compile/compiler.cpp',
  'compile/trial.cpp',
  'directory/font_path.cpp',
  'directory/font_sources.cpp',
  'directory/listing.cpp',
  'directory/restored_names.cpp',
  'directory/tables.cpp',
  'emit/block_emitter.cpp',
  'emit/carried_header.cpp',
  'emit/device_emitter.cpp',
  'emit/font_emitter.cpp',
  'emit/patch.cpp',
  'faithful/desc_scanner.cpp',
  'faithful/faithful.cpp',
  'faithful/font_scanner.cpp',
  'faithful/glyph_scanner.cpp',
  'faithful/scanning.cpp',
  'fault/diagnostics.cpp',
  'fault/messages.cpp',
  'install/cautions.cpp',
  'install/install.cpp',
  'install/originals.cpp',
  'install/stale.cpp',
  'install/troff_limits.cpp',
  'program/command.cpp',
  'program/faults.cpp',
  'read/font_formats.cpp',
  'read/gzip.cpp',
  'read/source_file.cpp',
  'syntax/builder.cpp',
  'syntax/desc_builder.cpp',
  'syntax/desc_grammar.cpp',
  'syntax/directives.cpp',
  'syntax/font_builder.cpp',
  'syntax/font_grammar.cpp',
  'syntax/keywords.cpp',
  'syntax/paper.cpp',
  'syntax/printer.cpp',
  'syntax/quoted.cpp',
  'write/edit.cpp',
  'write/folders.cpp',
  'write/lock.cpp',
  'write/signals.cpp',
  'write/spool.cpp',
  'write/system.cpp',
  'write/transaction.cpp',
  'write/write_plan.cpp',
  'write/writer.cpp',
)

# Calls that not every system has. system.cpp does without any that is missing.
features = configuration_data()
gnu = '#ifndef _GNU_SOURCE\n#define _GNU_SOURCE\n#endif\n'
foreach name, probe : {
  'HAVE_D_TYPE': ['dirent.h', 'dirent entry{}; return entry.d_type == DT_LNK;'],
  'HAVE_FLOCK': ['sys/file.h', 'return flock(0, LOCK_EX);'],
  'HAVE_NOATIME': ['fcntl.h', 'return O_NOATIME;'],
  'HAVE_PREFETCH': ['stddef.h', '__builtin_prefetch("a");'],
  'HAVE_RENAME_EXCHANGE': ['stdio.h', 'return renameat2(0, "a", 0, "b", RENAME_EXCHANGE);'],
  'HAVE_SYNC_FILE_RANGE': ['fcntl.h', 'return sync_file_range(0, 0, 0, SYNC_FILE_RANGE_WRITE);'],
  'HAVE_TMPFILE': ['fcntl.h', 'return O_TMPFILE + AT_EMPTY_PATH;'],
  'HAVE_XATTR': ['sys/xattr.h', 'return fgetxattr(0, "a", nullptr, 0) < 0;'],
}
  program = '@0@#include <@1@>\nint main() { @2@ }'.format(gnu, probe[0], probe[1])
  features.set10(name, not get_option('posix_only') and cpp.links(program, name: name))
endforeach

zlib = optional['zlib']
features.set10('HAVE_ZLIB', zlib.found())
configure_file(output: 'system_features.hpp', configuration: features)

compiler = static_library(
  'compiler',
  compiler_sources,
  cpp_pch: '../pch.hpp',
  include_directories: compiler_headers,
  dependencies: [common_dependencies, zlib],
  gnu_symbol_visibility: 'inlineshidden',
  override_options: standard,
)
