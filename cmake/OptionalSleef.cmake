# Sets SYMFFT_HAVE_SLEEF: whether SLEEF is wanted, and there is one that a shared library can use.
# Since 3.6 it installs only an archive by default, which need not be position-independent.

if(SYMFFT_SLEEF)
  find_package(Sleef QUIET)
endif()
if(SYMFFT_SLEEF AND Sleef_FOUND)
  symfft_probe(SYMFFT_SLEEF_LINKS sleef.c [[
    #include <sleef.h>
    double sine(double x);
    double sine(double x) { return Sleef_sincospid1_u05purec(x).x; }]]
    COMPILE_DEFINITIONS -fPIC LINK_OPTIONS -shared ${SYMFFT_SHARED_LINK_OPTIONS}
    LINK_LIBRARIES Sleef::sleef m)
endif()

symfft_part(SYMFFT_HAVE_SLEEF SLEEF OPTIONS SYMFFT_SLEEF USING "${Sleef_LIBRARY}" NEEDS
  Sleef_FOUND "it was not found"
  SYMFFT_SLEEF_LINKS
  "${Sleef_LIBRARY} is too old or not position-independent: see ${SYMFFT_SLEEF_LINKS_LOG}")
