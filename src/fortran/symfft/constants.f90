! The constants of symfft.h and symfft_poisson.h, which document them.
module symfft_constants
  use, intrinsic :: iso_c_binding, only: c_int
  implicit none
  private :: c_int

  ! The version of this module; symfft_version() gives that of the linked library.
  integer(c_int), parameter :: SYMFFT_VERSION_MAJOR = 0, SYMFFT_VERSION_MINOR = 1, &
                               SYMFFT_VERSION_PATCH = 0

  enum, bind(c) ! limits
    enumerator :: SYMFFT_MAX_RANK = 8, SYMFFT_MAX_LENGTH = 2**27, SYMFFT_MAX_FACTORS = 32
    enumerator :: SYMFFT_MAX_TILE = 1024, SYMFFT_MAX_THREADS = 1024, SYMFFT_MAX_GRID_RANK = 3
  end enum

  enum, bind(c) ! symfft_status
    enumerator :: SYMFFT_OK = 0, SYMFFT_ERROR_NULL = 1, SYMFFT_ERROR_MEMORY = 2
    enumerator :: SYMFFT_ERROR_PRECISION = 3, SYMFFT_ERROR_RANK = 4, SYMFFT_ERROR_KIND = 5
    enumerator :: SYMFFT_ERROR_EMPTY = 6, SYMFFT_ERROR_DCT1_POINT = 7, SYMFFT_ERROR_TOO_LARGE = 8
    enumerator :: SYMFFT_ERROR_OVERLAP = 9, SYMFFT_ERROR_IN_PLACE = 10, SYMFFT_ERROR_OPTION = 11
    enumerator :: SYMFFT_ERROR_FACTORS = 12, SYMFFT_ERROR_AXIS = 13, SYMFFT_ERROR_BOUNDARY = 14
    enumerator :: SYMFFT_ERROR_SPACING = 15, SYMFFT_ERROR_LAMBDA = 16, SYMFFT_ERROR_PROFILE = 17
    enumerator :: SYMFFT_ERROR_MISMATCH = 18, SYMFFT_ERROR_MPI = 19, SYMFFT_ERROR_LAYOUT = 20
  end enum

  enum, bind(c) ! symfft_precision
    enumerator :: SYMFFT_F64 = 0, SYMFFT_F32 = 1
  end enum

  enum, bind(c) ! symfft_kind
    enumerator :: SYMFFT_BATCH = 0, SYMFFT_RFFT = 1, SYMFFT_DCT1 = 2, SYMFFT_DCT2 = 3
    enumerator :: SYMFFT_DCT3 = 4, SYMFFT_DCT4 = 5, SYMFFT_DCT5 = 6, SYMFFT_DCT6 = 7
    enumerator :: SYMFFT_DCT7 = 8, SYMFFT_DCT8 = 9, SYMFFT_DST1 = 10, SYMFFT_DST2 = 11
    enumerator :: SYMFFT_DST3 = 12, SYMFFT_DST4 = 13, SYMFFT_DST5 = 14, SYMFFT_DST6 = 15
    enumerator :: SYMFFT_DST7 = 16, SYMFFT_DST8 = 17, SYMFFT_R2C = 32, SYMFFT_C2C = 33
  end enum

  enum, bind(c) ! symfft_boundary
    enumerator :: SYMFFT_CYCLIC = 0, SYMFFT_DIRICHLET = 1, SYMFFT_NEUMANN = 2
    enumerator :: SYMFFT_DIRICHLET_STAGGERED = 3, SYMFFT_NEUMANN_STAGGERED = 4
    enumerator :: SYMFFT_UNBOUNDED = 5, SYMFFT_INDEPENDENT = 6
  end enum

  enum, bind(c) ! symfft_scaling
    enumerator :: SYMFFT_SCALE_BACKWARD = 0, SYMFFT_SCALE_FORWARD = 1, SYMFFT_SCALE_ORTHONORMAL = 2
    enumerator :: SYMFFT_SCALE_NONE = 3
  end enum

  enum, bind(c) ! symfft_order
    enumerator :: SYMFFT_ORDER_NATURAL = 0, SYMFFT_ORDER_FFTPACK = 1, SYMFFT_ORDER_PERMUTED = 2
  end enum

  enum, bind(c) ! symfft_path
    enumerator :: SYMFFT_PATH_AUTO = 0, SYMFFT_PATH_COMPACT = 1, SYMFFT_PATH_PREPOST = 2
    enumerator :: SYMFFT_PATH_SPLIT = 3, SYMFFT_PATH_MATRIX = 4, SYMFFT_PATH_CHIRP = 5
  end enum

  enum, bind(c) ! symfft_isa
    enumerator :: SYMFFT_ISA_AUTO = 0, SYMFFT_ISA_SCALAR = 1, SYMFFT_ISA_NEON = 2
    enumerator :: SYMFFT_ISA_AVX2 = 3, SYMFFT_ISA_AVX512 = 4
  end enum

  enum, bind(c) ! symfft_eigenvalues
    enumerator :: SYMFFT_EIGENVALUES_DIFFERENCE = 0, SYMFFT_EIGENVALUES_SPECTRAL = 1
    enumerator :: SYMFFT_EIGENVALUES_FOURTH_ORDER = 2
  end enum

end module
