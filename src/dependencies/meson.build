# Finds other projects' libraries. docs/building.md says how to name their prefixes.

# What the user named comes before whatever dependency() would find: with a cross compiler, that
# may be this machine's /usr/include.
named_includes = []
foreach argument : get_option('cpp_args')
  foreach flag, length : {'-I': 2, '-isystem': 8, '-idirafter': 10}
    argument = argument.startswith(flag) ? argument.substring(length) : argument
  endforeach
  if fs.is_absolute(argument) and fs.is_dir(argument)
    named_includes += argument
  endif
endforeach
prefixes = get_option('cmake_prefix_path')
foreach prefix : prefixes
  named_includes += prefix / 'include'
endforeach

# Libraries of which we need only the headers.
wanted = {'boost': 'boost/spirit/home/x3.hpp', 'fmt': 'fmt/format.h'}
if with_tools
  wanted += {'nlohmann_json': 'nlohmann/json.hpp'}
endif
if not meson.is_subproject()
  wanted += {'doctest': 'doctest/doctest.h'}
endif
headers = {}
missing = []
foreach name, header : wanted
  found = dependency('', required: false)
  foreach directory : named_includes
    if not found.found() and fs.is_file(directory / header)
      # The compiler's own folder must keep its place in the search.
      found = declare_dependency(compile_args: directory == '/usr/include' ? [] : ['-isystem' + directory])
    endif
  endforeach
  if not found.found()
    found = dependency(name, required: false, include_type: 'system')
  endif
  if name != 'doctest' and not cpp.has_header(header, dependencies: found)
    missing += '@0@ (@1@)'.format(name, header)
  endif
  headers += {name: found}
endforeach
if missing.length() > 0
  error('Missing: @0@. See docs/building.md.'.format(', '.join(missing)))
endif
boost = headers['boost']
fmt = headers['fmt']

# fmt is compiled in from its headers, so that the library never needs libfmt, and makedev need not
# load it. The other two macros keep C++'s locales out of the programs: before fmt 11, and since.
fmt_headers = declare_dependency(
  dependencies: fmt.partial_dependency(compile_args: true, includes: true),
  compile_args: ['-DFMT_HEADER_ONLY', '-DFMT_STATIC_THOUSANDS_SEPARATOR=0', '-DFMT_USE_LOCALE=0'],
)

# GNU's iconv.h may lie beside Boost or fmt, and hide the C library's. It then needs GNU's library.
iconv = dependency('iconv', required: false, include_type: 'system')
iconv_user = '#include <iconv.h>\nint main() { return iconv_close(iconv_open("a", "b")); }'
if not cpp.links(iconv_user, dependencies: [boost, fmt_headers, iconv], name: 'iconv')
  directories = []
  foreach directory : named_includes + [fmt.found() ? fmt.get_variable(pkgconfig: 'includedir', default_value: '') : '']
    if directory != '' and fs.is_file(directory / 'iconv.h')
      directories += fs.parent(directory) / 'lib'
    endif
  endforeach
  # A cross compiler may have the header alone, which is enough to compile.
  iconv = cpp.find_library('iconv', dirs: directories, required: not meson.is_cross_build())
endif

common_dependencies = [boost, fmt_headers, iconv]

# Small libraries that a program can do without: its option, its name for the linker, and its header.
wanted = with_programs ? {'zlib': ['gzip', 'z', 'zlib.h']} : {}
if with_tools
  wanted += {'libutf8proc': ['unicode', 'utf8proc', 'utf8proc.h']}
endif
optional = {}
foreach name, about : wanted
  feature = get_option(about[0])
  found = dependency('', required: false)
  # Loading a shared library is much of a short run.
  foreach static : get_option('static_dependencies') ? [true, false] : [false]
    if not found.found() and feature.allowed()
      found = dependency(name, static: static, required: false, include_type: 'system')
    endif
  endforeach
  if not found.found()
    found = cpp.find_library(about[1], has_headers: about[2], required: feature)
  endif
  optional += {name: found}
  summary(name, found.found(), bool_yn: true)
endforeach
