# The libraries as WebAssembly, from the Debian sources that fetch-sources leaves in BWOPT_SOURCES.
# Their own builds would probe the compiler for minutes and compile all of GSL, so their files are
# listed here. If the linker misses a gsl_ function, add the file that defines it.
set(BWOPT_SOURCES ${PROJECT_BINARY_DIR}/sources CACHE PATH "The sources of the page's libraries")
set(made ${CMAKE_CURRENT_BINARY_DIR}/libraries)
add_library(bwopt_libraries INTERFACE)

# library(PACKAGE SOURCES glob... HEADERS folder... [PRIVATE folder...] [DEFINE name[=value]...])
# The definitions make its config.h. `${made}/PACKAGE/include` is for headers that are made here.
function(library package)
  cmake_parse_arguments(PARSE_ARGV 1 the "" "" "SOURCES;HEADERS;PRIVATE;DEFINE")
  foreach(paths the_SOURCES the_HEADERS the_PRIVATE)
    list(TRANSFORM ${paths} PREPEND ${BWOPT_SOURCES}/${package}/ REGEX "^[^/]")
  endforeach()
  file(GLOB sources ${the_SOURCES})
  file(GLOB private ${the_PRIVATE})
  list(TRANSFORM the_DEFINE APPEND "=1" REGEX "^[^=]*$")
  list(TRANSFORM the_DEFINE REPLACE "^([^=]*)=(.*)$" "#define \\1 \\2\n")
  list(JOIN the_DEFINE "" config)
  file(CONFIGURE OUTPUT ${made}/${package}/config.h CONTENT "@config@" @ONLY)
  file(MAKE_DIRECTORY ${made}/${package}/include)
  add_library(${package} STATIC ${sources})
  set_target_properties(${package} PROPERTIES C_STANDARD 11 C_EXTENSIONS ON CXX_STANDARD 11)
  target_compile_options(${package} PRIVATE -O2 -w "SHELL:-include '${made}/${package}/config.h'")
  target_include_directories(${package} PRIVATE ${made}/${package} ${BWOPT_SOURCES}/${package} ${private})
  target_include_directories(${package} SYSTEM PUBLIC ${made}/${package}/include ${the_HEADERS})
  target_link_libraries(bwopt_libraries INTERFACE ${package})
endfunction()

file(GLOB headers ${BWOPT_SOURCES}/gsl/gsl_*.h ${BWOPT_SOURCES}/gsl/*/gsl_*.h)
file(COPY ${headers} DESTINATION ${made}/gsl/include/gsl)
library(gsl
  SOURCES blas/blas.c cdf/chisq.c cdf/gamma.c cdf/gauss.c cdf/gaussinv.c err/error.c err/stream.c
          cblas/daxpy.c cblas/dcopy.c cblas/ddot.c cblas/dgemm.c cblas/dgemv.c cblas/dnrm2.c cblas/dscal.c cblas/dsyrk.c
          cblas/dtrsm.c cblas/dtrsv.c cblas/xerbla.c complex/inline.c complex/math.c
          integration/qag.c integration/qk.c integration/qk[1-6]?.c integration/workspace.c
          interpolation/accel.c interpolation/inline.c interpolation/interp.c
          interpolation/steffen.c linalg/cholesky.c matrix/init.c matrix/matrix.c matrix/rowcol.c
          matrix/submatrix.c matrix/swap.c matrix/view.c poly/eval.c qrng/inline.c qrng/qrng.c qrng/sobol.c
          randist/beta.c randist/binomial_tpe.c randist/gamma.c randist/gauss.c randist/gausszig.c
          randist/poisson.c rng/inline.c roots/brent.c roots/convergence.c roots/fsolver.c
          sort/sortvec.c sort/sortvecind.c sort/subsetind.c
          specfunc/elementary.c specfunc/erfc.c specfunc/exp.c specfunc/expint.c specfunc/gamma.c
          specfunc/gamma_inc.c specfunc/log.c specfunc/psi.c specfunc/trig.c specfunc/zeta.c
          statistics/covariance.c statistics/mean.c statistics/median.c statistics/minmax.c
          statistics/quantiles.c statistics/select.c statistics/variance.c sys/coerce.c sys/fdiv.c
          sys/infnan.c sys/minmax.c sys/pow_int.c vector/oper.c vector/vector.c vector/view.c
  DEFINE HAVE_INLINE HAVE_DECL_ISFINITE HAVE_DECL_ISINF HAVE_DECL_ISNAN HAVE_IEEE_COMPARISONS
         "GSL_COERCE_DBL(x)=(x)" "DISCARD_POINTER(p)=" "RETURN_IF_NULL(x)=if (!x) return")

file(CONFIGURE OUTPUT ${made}/nlopt/nlopt_config.h CONTENT "")
set(methods auglag bobyqa cdirect cobyla crs esch isres luksan mlsl mma neldermead newuoa praxis slsqp)
list(TRANSFORM methods REPLACE ".+" "src/algs/\\0/*.c")
library(nlopt
  SOURCES ${methods} src/algs/direct/DIR[es]*.c src/algs/direct/direct_wrap.c src/api/[dgo]*.c
          src/util/mt19937ar.c src/util/qsort_r.c src/util/redblack.c src/util/rescale.c
          src/util/sobolseq.c src/util/stop.c src/util/timer.c
  HEADERS src/api
  PRIVATE src/util src/algs/*
  DEFINE MAJOR_VERSION=2 MINOR_VERSION=0 BUGFIX_VERSION=0 THREADLOCAL= HAVE_COPYSIGN HAVE_FPCLASSIFY HAVE_GETPID
         HAVE_GETTIMEOFDAY HAVE_ISINF HAVE_ISNAN HAVE_STDINT_H HAVE_UINT32_T HAVE_UNISTD_H TIME_WITH_SYS_TIME)

library(libcsv SOURCES libcsv.c HEADERS .)

library(libyaml SOURCES src/api.c src/parser.c src/reader.c src/scanner.c HEADERS include
  DEFINE YAML_VERSION_MAJOR=0 YAML_VERSION_MINOR=2 YAML_VERSION_PATCH=0 "YAML_VERSION_STRING=\"0.2\"")

set(json_inline inline)
foreach(feature long_long localeconv atomic_builtins sync_builtins)
  set(json_have_${feature} 1)
endforeach()
configure_file(${BWOPT_SOURCES}/jansson/src/jansson_config.h.in ${made}/jansson/include/jansson_config.h)
file(CONFIGURE OUTPUT ${made}/jansson/jansson_private_config.h CONTENT "")
library(jansson SOURCES src/*.c HEADERS src DEFINE HAVE_STDINT_H)

library(muparser
  SOURCES src/muParser.cpp src/muParserBase.cpp src/muParserBytecode.cpp src/muParserCallback.cpp
          src/muParserDLL.cpp src/muParserError.cpp src/muParserInt.cpp src/muParserTokenReader.cpp
  HEADERS include
  DEFINE MUPARSER_DLL MUPARSERLIB_EXPORTS)
target_compile_options(muparser PRIVATE -fwasm-exceptions)

file(CONFIGURE OUTPUT ${made}/expat/expat_config.h CONTENT "")
library(expat SOURCES expat/lib/xmlparse.c expat/lib/xmlrole.c expat/lib/xmltok.c HEADERS expat/lib
  DEFINE BYTEORDER=1234 XML_CONTEXT_BYTES=1024 XML_DTD XML_GE XML_NS XML_DEV_URANDOM)

library(zlib SOURCES adler32.c crc32.c deflate.c inf[flt]*.c trees.c zutil.c HEADERS .)

set(parts acl check_magic cmdline cryptor entry entry_sparse entry_xattr hmac ppmd8 random rb read
          read_add_passphrase read_append_filter read_open_memory read_support_filter_gzip
          read_support_format_empty read_support_format_raw read_support_format_tar read_support_format_zip
          string string_sprintf util virtual)
list(TRANSFORM parts REPLACE ".+" "libarchive/archive_\\0.c")
set(has CTYPE_H DECL_INT32_MAX DECL_INT32_MIN DECL_INT64_MAX DECL_INT64_MIN DECL_INTMAX_MAX DECL_INTMAX_MIN
        DECL_SIZE_MAX DECL_SSIZE_MAX DECL_UINT32_MAX DECL_UINT64_MAX DECL_UINTMAX_MAX EILSEQ ERRNO_H FCNTL FCNTL_H
        ICONV ICONV_H INTMAX_T INTTYPES_H LANGINFO_H LIBZ LIMITS_H LOCALE_H MBRTOWC MEMMOVE NL_LANGINFO
        STDARG_H STDINT_H STDLIB_H STRING_H SYS_STAT_H SYS_TYPES_H TIME_H UINTMAX_T UNISTD_H WCHAR_H WCHAR_T
        WCRTOMB WCSCPY WCSLEN WMEMCMP WMEMCPY WMEMMOVE ZLIB_H)
list(TRANSFORM has PREPEND HAVE_)
library(libarchive SOURCES ${parts} HEADERS libarchive
  DEFINE ${has} __LIBARCHIVE_CONFIG_H_INCLUDED HAVE_CONFIG_H ICONV_CONST= SIZEOF_WCHAR_T=4)
target_link_libraries(libarchive PRIVATE zlib)

library(libxlsxwriter SOURCES src/*.c HEADERS include DEFINE USE_STANDARD_TMPFILE USE_NO_MD5)
target_link_libraries(libxlsxwriter PRIVATE zlib)

find_path(RANDOM123_INCLUDE Random123/threefry.h PATHS /usr/include NO_CMAKE_FIND_ROOT_PATH REQUIRED)
file(COPY ${RANDOM123_INCLUDE}/Random123 DESTINATION ${made}/random123) # away from the host's other headers
target_include_directories(bwopt_libraries SYSTEM INTERFACE ${made}/random123)
