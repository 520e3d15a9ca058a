# For a subproject: builds the library with xtask, and gives the dependencies that pkg-config does.
project('oxprintf', 'c', meson_version: '>= 0.61',
  version: run_command('cargo', 'pkgid', check: true).stdout().strip().split('#')[-1].split('@')[-1])

if host_machine.system() == 'windows'
  error('On Windows, use the CMake package of `make dist-windows`.')
endif
is_apple = host_machine.system() == 'darwin'
shared = is_apple ? 'liboxprintf.@0@.dylib' : 'liboxprintf.so.@0@'
soname = shared.format(0)
real_name = shared.format(meson.project_version())
outputs = [is_apple ? 'liboxprintf.dylib' : 'liboxprintf.so', 'liboxprintf-static.a', 'liboxprintf-portable.a', real_name]
outputs += is_apple ? [] : ['liboxprintf-keep.a']

# Cargo knows what is out of date, and xtask leaves an unchanged file alone.
built = custom_target('libraries', output: outputs, build_always_stale: true,
  command: [find_program('cargo'), 'run', '--quiet', '--locked', '--profile', 'xtask',
    '--config', files('.cargo/config.toml'), '--manifest-path', files('xtask/Cargo.toml'),
    '--target-dir', '@OUTDIR@', '--',
    'build', '--out', '@OUTDIR@', '--', meson.get_compiler('c').cmd_array()],
  install: true, install_dir: [false, false, false, get_option('libdir')] + (is_apple ? [] : [false]))
install_symlink(soname, pointing_to: real_name, install_dir: get_option('libdir'))

# Without this object, gcc's LTO lets the linker leave the library out. It must come first.
keep = is_apple ? [] : [built[4]]
libraries = {'oxprintf': keep + built[0], 'oxprintf-static': keep + built[1], 'oxprintf-portable': built[2]}
foreach name, files : libraries
  hide = is_apple or name != 'oxprintf-portable' ? [] : ['-Wl,--exclude-libs,liboxprintf-portable.a']
  meson.override_dependency(name, declare_dependency(link_with: files, link_args: hide, include_directories: 'include'))
endforeach
