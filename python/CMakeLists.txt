# Debian's own Python is the one that its package is for, whatever else is on the path.
find_program(CANOPY_PYTHON python3 HINTS /usr/bin DOC "The Python to build the package for")
set(Python_EXECUTABLE "${CANOPY_PYTHON}")
find_package(Python 3.9 COMPONENTS Interpreter Development.Module)
if(Python_FOUND)
    find_package(pybind11 2.10 CONFIG)
endif()
if(NOT pybind11_FOUND)
    message(STATUS "The Python package is left out: it needs Python's headers and pybind11")
    return()
endif()

# The package is whole in the build folder, so that PYTHONPATH can point there.
pybind11_add_module(canopy_python NO_EXTRAS bindings.cpp)
target_link_libraries(canopy_python PRIVATE Canopy::planner)
set_target_properties(canopy_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY canopy
                      INSTALL_RPATH "$ORIGIN;$ORIGIN/../../../../${CMAKE_INSTALL_LIBDIR}")
file(GLOB modules CONFIGURE_DEPENDS canopy/*.py canopy/*.pyi canopy/py.typed)
file(MAKE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/canopy")
foreach(module IN LISTS modules)
    configure_file("${module}" "${CMAKE_CURRENT_BINARY_DIR}/canopy/" COPYONLY)
endforeach()

install(TARGETS canopy_python DESTINATION lib/python3/dist-packages/canopy)
install(FILES ${modules} DESTINATION lib/python3/dist-packages/canopy)

# A wheel brings its own copy of the library.
set(in_wheel DESTINATION canopy COMPONENT wheel EXCLUDE_FROM_ALL)
install(TARGETS canopy_python ${in_wheel})
install(FILES ${modules} ${in_wheel})
install(PROGRAMS $<TARGET_FILE:planner> RENAME $<TARGET_SONAME_FILE_NAME:planner> ${in_wheel})
