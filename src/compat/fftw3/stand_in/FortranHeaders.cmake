# Writes fftw3.f, fftw3.f03 and fftw3-mpi.f03. Their constants come from the C headers, and their interfaces
# from the tables below. The arguments have FFTW's names, since a Fortran call may use them.

# The type of each argument. WHAT:name stands for an argument `name` of the type WHAT.
foreach(name rank n0 n1 n2 howmany istride idist ostride odist howmany_rank sign flags nthreads int)
  set(type_of_${name} "integer(C_INT), value")
endforeach()
foreach(name n inembed onembed)
  set(type_of_${name} "integer(C_INT), dimension(*), intent(in)")
endforeach()
foreach(name p data input_file output_file)
  set(type_of_${name} "type(C_PTR), value")
endforeach()
set(type_of_kind "integer(C_FFTW_R2R_KIND), dimension(*), intent(in)")
set(type_of_one_kind "integer(C_FFTW_R2R_KIND), value")
set(type_of_iodim "type(<prefix>iodim), dimension(*), intent(in)")
set(type_of_iodim64 "type(<prefix>iodim64), dimension(*), intent(in)")
set(type_of_real "real(<real>), dimension(*)")
set(type_of_complex "complex(<real>_COMPLEX), dimension(*)")
set(type_of_text "character(C_CHAR), dimension(*), intent(in)")
set(type_of_function "type(C_FUNPTR), value")
set(type_of_size "integer(C_SIZE_T), value")
set(type_of_count "real(C_DOUBLE), intent(out)")
set(type_of_t "real(C_DOUBLE), value")

set(result_pointer "type(C_PTR)")
set(result_int "integer(C_INT)")
set(result_size "integer(C_INTPTR_T)")
set(result_double "real(C_DOUBLE)")

# declare(<void|pointer|int|size|double> <name> <argument>...) adds an interface to the variable `text`.
macro(declare result name)
  set(arguments ${ARGN})
  list(TRANSFORM arguments REPLACE ".*:" "" OUTPUT_VARIABLE names)
  list(JOIN names "," names)
  if(${result} STREQUAL void)
    set(sort subroutine)
  else()
    set(sort function)
  endif()
  set(label <prefix>${name})
  if(names MATCHES comm)
    string(APPEND label _f03) # these take Fortran's handle of a communicator
  endif()
  string(STRIP "${result_${result}} ${sort}" heading)
  string(APPEND text "    ${heading} <prefix>${name} &\n"
    "        (${names}) &\n        bind(C, name='${label}')\n      import\n")
  foreach(argument ${arguments})
    string(REGEX MATCH "^[^:]*" type ${argument})
    string(REGEX MATCH "[^:]*$" dummy ${argument})
    string(APPEND text "      ${type_of_${type}} :: ${dummy}\n")
  endforeach()
  string(APPEND text "    end ${sort}\n")
endmacro()

# The planners of one family, and its call for new arrays. The last arguments of the planners are `any` in
# general, and `one`, `two` and `three` in those for so many dimensions.
macro(declare_family family in out any one two three)
  declare(pointer plan_${family}_1d int:n ${in}:in ${out}:out ${one} flags)
  declare(pointer plan_${family}_2d n0 n1 ${in}:in ${out}:out ${two} flags)
  declare(pointer plan_${family}_3d n0 n1 n2 ${in}:in ${out}:out ${three} flags)
  declare(pointer plan_${family} rank n ${in}:in ${out}:out ${any} flags)
  declare(pointer plan_many_${family} rank n howmany ${in}:in inembed istride idist
    ${out}:out onembed ostride odist ${any} flags)
  foreach(width "" 64)
    declare(pointer plan_guru${width}_${family} rank iodim${width}:dims howmany_rank
      iodim${width}:howmany_dims ${in}:in ${out}:out ${any} flags)
  endforeach()
  declare(void execute_${family} p ${in}:in ${out}:out)
endmacro()

macro(declare_split family)
  foreach(width "" 64)
    declare(pointer plan_guru${width}_split_${family} rank iodim${width}:dims howmany_rank
      iodim${width}:howmany_dims ${ARGN} flags)
  endforeach()
  declare(void execute_split_${family} p ${ARGN})
endmacro()

# Sets `text` to all the declarations of one precision, with <prefix> and <real> left to fill in.
function(declare_precision)
  set(text "
  type, bind(C) :: <prefix>iodim
    integer(C_INT) :: n, is, os
  end type
  type, bind(C) :: <prefix>iodim64
    integer(C_INTPTR_T) :: n, is, os
  end type

  interface\n")
  declare_family(dft complex complex sign sign sign sign)
  declare_family(dft_r2c real complex "" "" "" "")
  declare_family(dft_c2r complex real "" "" "" "")
  declare_family(r2r real real kind one_kind:kind "one_kind:kind0;one_kind:kind1"
    "one_kind:kind0;one_kind:kind1;one_kind:kind2")
  declare_split(dft real:ri real:ii real:ro real:io)
  declare_split(dft_r2c real:in real:ro real:io)
  declare_split(dft_c2r real:ri real:ii real:out)

  declare(pointer copy_plan p)
  declare(void destroy_plan p)
  declare(void print_plan p)
  declare(void fprint_plan p output_file)
  declare(pointer sprint_plan p)
  declare(void flops p count:add count:mul count:fmas)
  declare(double cost p)
  declare(double estimate_cost p)

  declare(pointer malloc size:n)
  declare(pointer alloc_real size:n)
  declare(pointer alloc_complex size:n)
  declare(void free p)
  declare(int alignment_of real:p)

  declare(int init_threads)
  declare(void plan_with_nthreads nthreads)
  declare(int planner_nthreads)
  declare(void make_planner_thread_safe)
  declare(void set_timelimit t)
  declare(void cleanup)
  declare(void cleanup_threads)

  declare(void export_wisdom function:write_char data)
  declare(void export_wisdom_to_file output_file)
  declare(int export_wisdom_to_filename text:filename)
  declare(pointer export_wisdom_to_string)
  declare(int import_wisdom function:read_char data)
  declare(int import_wisdom_from_file input_file)
  declare(int import_wisdom_from_filename text:filename)
  declare(int import_wisdom_from_string text:input_string)
  declare(int import_system_wisdom)
  declare(void forget_wisdom)
  set(text "${text}  end interface\n" PARENT_SCOPE)
endfunction()

# The same for the MPI interface, whose lengths are of C's ptrdiff_t.
function(declare_mpi_precision)
  foreach(name n0 n1 n2 howmany block tblock block0 block1 iblock oblock)
    set(type_of_${name} "integer(C_INTPTR_T), value")
  endforeach()
  foreach(name local_n0 local_0_start local_n1 local_1_start local_ni local_i_start local_no local_o_start)
    set(type_of_${name} "integer(C_INTPTR_T), intent(out)")
  endforeach()
  set(type_of_n "integer(C_INTPTR_T), dimension(*), intent(in)")
  set(type_of_comm "integer(C_INT32_T), value")
  set(text "
  type, bind(C) :: <prefix>ddim
    integer(C_INTPTR_T) :: n, ib, ob
  end type

  interface\n")
  declare(void init)
  declare(void cleanup)
  declare(void gather_wisdom comm:comm_)
  declare(void broadcast_wisdom comm:comm_)

  set(rows comm local_n0 local_0_start)
  foreach(shape "_2d;n0;n1" "_3d;n0;n1;n2" ";int:rnk;n")
    list(POP_FRONT shape suffix)
    declare(size local_size${suffix} ${shape} ${rows})
    declare(size local_size${suffix}_transposed ${shape} ${rows} local_n1 local_1_start)
  endforeach()
  declare(size local_size_many int:rnk n howmany block0 ${rows})
  declare(size local_size_many_transposed int:rnk n howmany block0 block1 ${rows} local_n1 local_1_start)
  set(ends comm sign flags local_ni local_i_start local_no local_o_start)
  declare(size local_size_1d n0 ${ends})
  declare(size local_size_many_1d n0 howmany ${ends})

  declare_mpi_family(dft complex complex "block;tblock" sign sign sign)
  declare_mpi_family(dft_r2c real complex "iblock;oblock" "" "" "")
  declare_mpi_family(dft_c2r complex real "iblock;oblock" "" "" "")
  declare_mpi_family(r2r real real "iblock;oblock" kind "one_kind:kind0;one_kind:kind1"
    "one_kind:kind0;one_kind:kind1;one_kind:kind2")
  declare(pointer plan_dft_1d n0 complex:in complex:out comm sign flags)
  declare(pointer plan_transpose n0 n1 real:in real:out comm flags)
  declare(pointer plan_many_transpose n0 n1 howmany block0 block1 real:in real:out comm flags)
  set(text "${text}  end interface\n" PARENT_SCOPE)
endfunction()

macro(declare_mpi_family family in out blocks any two three)
  declare(pointer plan_${family}_2d n0 n1 ${in}:in ${out}:out comm ${two} flags)
  declare(pointer plan_${family}_3d n0 n1 n2 ${in}:in ${out}:out comm ${three} flags)
  declare(pointer plan_${family} int:rnk n ${in}:in ${out}:out comm ${any} flags)
  declare(pointer plan_many_${family} int:rnk n howmany ${blocks} ${in}:in ${out}:out comm ${any} flags)
  declare(void execute_${family} p ${in}:in ${out}:out)
endmacro()

# Adds a C header's constants to the variables `legacy` and `modern`, and to the latter `text` in both precisions.
function(translate c_header infix)
  set(constant "^(#define| +) ?(FFTW_[A-Z0-9_]+) [=(]? ?([-+]?[0-9][0-9x]*)[U,)]?$")
  file(STRINGS ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/${c_header} lines REGEX "${constant}")
  foreach(line ${lines})
    string(REGEX MATCH "${constant}" line "${line}")
    math(EXPR value "${CMAKE_MATCH_3}")
    set(kind C_INT)
    if(CMAKE_MATCH_2 STREQUAL FFTW_MPI_DEFAULT_BLOCK)
      set(kind C_INTPTR_T)
    endif()
    string(APPEND legacy "      INTEGER ${CMAKE_MATCH_2}\n      PARAMETER (${CMAKE_MATCH_2}=${value})\n")
    string(APPEND modern "  integer(${kind}), parameter :: ${CMAKE_MATCH_2} = ${value}\n")
  endforeach()
  foreach(precision "fftw_;C_DOUBLE" "fftwf_;C_FLOAT")
    list(POP_FRONT precision prefix real)
    string(REPLACE <prefix> ${prefix}${infix} filled "${text}")
    string(REPLACE <real> ${real} filled "${filled}")
    string(APPEND modern "${filled}")
  endforeach()
  set(legacy "${legacy}" PARENT_SCOPE)
  set(modern "${modern}" PARENT_SCOPE)
endfunction()

set(licence "SPDX-License-Identifier: BSD-3-Clause")

function(write_fortran_headers folder)
  set(legacy "! FFTW's constants, as symfft provides them.\n! ${licence}\n")
  set(modern "! FFTW's interface, as symfft provides it. ${licence}\n\n")
  string(APPEND modern "  integer, parameter :: C_FFTW_R2R_KIND = C_INT32_T\n")
  declare_precision()
  translate(fftw3.h "")
  file(CONFIGURE OUTPUT ${folder}/fftw3.f CONTENT "${legacy}")
  file(CONFIGURE OUTPUT ${folder}/fftw3.f03 CONTENT "${modern}")
endfunction()

function(write_fortran_header_for_mpi folder)
  set(modern "! FFTW's MPI interface, as symfft provides it. ${licence}\n\n  include 'fftw3.f03'\n\n")
  declare_mpi_precision()
  translate(fftw3-mpi.h mpi_)
  file(CONFIGURE OUTPUT ${folder}/fftw3-mpi.f03 CONTENT "${modern}")
endfunction()
