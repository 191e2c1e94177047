loader_sources += files(
  'file.cpp',
  'wrapping.cpp',
)
compiler_sources += files(
  'folders.cpp',
  'gzip.cpp',
  'system.cpp',
  'transaction.cpp',
  'write_plan.cpp',
  'writer.cpp',
)
tool_sources += files(
  'stream.cpp',
)

# Calls that not every system has. system.cpp does without any that is missing.
features = configuration_data()
gnu = '#ifndef _GNU_SOURCE\n#define _GNU_SOURCE\n#endif\n'
foreach name, probe : {
  'HAVE_D_TYPE': ['dirent.h', 'dirent entry{}; return entry.d_type == DT_LNK;'],
  'HAVE_FLOCK': ['sys/file.h', 'return flock(0, LOCK_EX);'],
  'HAVE_NOATIME': ['fcntl.h', 'return O_NOATIME;'],
  'HAVE_RENAME_EXCHANGE': ['stdio.h', 'return renameat2(0, "a", 0, "b", RENAME_EXCHANGE);'],
  'HAVE_SYNC_FILE_RANGE': ['fcntl.h', 'return sync_file_range(0, 0, 0, SYNC_FILE_RANGE_WRITE);'],
  'HAVE_TMPFILE': ['fcntl.h', 'return O_TMPFILE + AT_EMPTY_PATH;'],
  'HAVE_XATTR': ['sys/xattr.h', 'return fgetxattr(0, "a", nullptr, 0) < 0;'],
}
  program = '@0@#include <@1@>\nint main() { @2@ }'.format(gnu, probe[0], probe[1])
  features.set10(name, not get_option('posix_only') and cpp.links(program, name: name))
endforeach

# Linked statically where it can be, since loading a library is much of a short run.
zlib = cpp.find_library('z', has_headers: 'zlib.h', static: true, required: false)
if not zlib.found() or get_option('gzip').disabled()
  zlib = dependency('zlib', required: get_option('gzip'))
endif
features.set10('HAVE_ZLIB', zlib.found())
configure_file(output: 'system_features.hpp', configuration: features)
