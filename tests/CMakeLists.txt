find_package(Qt6 REQUIRED COMPONENTS Test)
find_package(Python3 REQUIRED COMPONENTS Interpreter)
add_compile_definitions(QCUSTOMPLOT_USE_LIBRARY CANOPY_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

file(GLOB support CONFIGURE_DEPENDS support/*)
add_library(canopy_test_support OBJECT ${support})
target_link_libraries(canopy_test_support PUBLIC canopy_generate canopy_experiment Qt6::Test Qt6::Widgets)

# A test program of the sources in some folders, with a CTest test for each CANOPY_SUITE in them.
function(canopy_tests name)
    list(TRANSFORM ARGN APPEND /*.cpp OUTPUT_VARIABLE patterns)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
    add_executable(${name} ${sources})
    set_target_properties(${name} PROPERTIES AUTOMOC ON)
    target_link_libraries(${name} PRIVATE canopy_test_support)
    foreach(source IN LISTS sources)
        file(STRINGS "${source}" line REGEX "^CANOPY_SUITE")
        if(line MATCHES "\\((.*)\\)")
            add_test(NAME ${CMAKE_MATCH_1} COMMAND ${name} ${CMAKE_MATCH_1})
            set_tests_properties(${CMAKE_MATCH_1} PROPERTIES TIMEOUT 600
                ENVIRONMENT "LSAN_OPTIONS=suppressions=${CMAKE_CURRENT_SOURCE_DIR}/support/leaks.supp:print_suppressions=0")
        endif()
    endforeach()
endfunction()

canopy_tests(canopy-tests planner render job experiment app)
target_link_libraries(canopy-tests PRIVATE PkgConfig::Cbc PkgConfig::Gdal PkgConfig::YamlCpp)
target_compile_definitions(canopy-tests PRIVATE CANOPY_CLI="$<TARGET_FILE:canopy-cli>" CANOPY_WINDOW="$<TARGET_FILE:canopy>")
add_dependencies(canopy-tests canopy canopy-cli)

canopy_tests(canopy-ui-tests ui)
target_link_libraries(canopy-ui-tests PRIVATE canopy_ui)

# A program of its own, so that the ThreadSanitizer build needs only the planner.
add_executable(canopy-thread-tests threads/parallel_search_test.cpp support/sites.cpp)
set_target_properties(canopy-thread-tests PROPERTIES AUTOMOC ON)
target_link_libraries(canopy-thread-tests PRIVATE canopy_generate canopy_solve Qt6::Test)

if(CANOPY_LIBRARY)
    add_executable(canopy-example library/example.cpp)
    target_link_libraries(canopy-example PRIVATE Canopy::planner)
    add_test(NAME LibraryTest COMMAND canopy-example "${PROJECT_SOURCE_DIR}/maps/office.json")
    set_tests_properties(LibraryTest PROPERTIES PASS_REGULAR_EXPRESSION "collision-free.*corridor: 2\n.*bad-setting: “drift”")
    add_test(NAME PythonTest COMMAND "${CANOPY_PYTHON}" "${CMAKE_CURRENT_SOURCE_DIR}/python/package_test.py" $<TARGET_FILE:canopy-cli>)
    add_test(NAME Nav2Test COMMAND "${CANOPY_PYTHON}" -B "${CMAKE_CURRENT_SOURCE_DIR}/python/nav2_test.py" $<TARGET_FILE:canopy-cli>)
    set_tests_properties(PythonTest PROPERTIES ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/python")
endif()

add_test(NAME ConvertIstcTest COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/maps/convert_istc_test.py")

if(CMAKE_BUILD_TYPE STREQUAL Release)
    add_executable(canopy-generate benchmark/generate_main.cpp)
    target_link_libraries(canopy-generate PRIVATE canopy_generate canopy_io)
    add_executable(canopy-generate-site benchmark/generate_site_main.cpp support/sites.cpp)
    target_link_libraries(canopy-generate-site PRIVATE canopy_io)
    add_executable(canopy-frames benchmark/frames_main.cpp support/sites.cpp)
    target_link_libraries(canopy-frames PRIVATE canopy_ui Qt6::Test)
endif()
