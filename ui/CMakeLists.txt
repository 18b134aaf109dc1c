# Each folder uses only those before it in these two lists.
set(CMAKE_AUTOMOC ON)
add_compile_definitions(QCUSTOMPLOT_USE_LIBRARY)

file(GLOB core_sources CONFIGURE_DEPENDS common/* document/* solving/*)
add_library(canopy_ui_core STATIC ${core_sources})
target_link_libraries(canopy_ui_core PUBLIC canopy_experiment Qt6::Concurrent Qt6::Widgets)

file(GLOB window_sources CONFIGURE_DEPENDS tools/* canvas/* panels/* dialogs/* pages/* window/*)
add_library(canopy_ui STATIC ${window_sources})
target_link_libraries(canopy_ui PUBLIC canopy_ui_core canopy_generate QCustomPlotQt6::QCustomPlotQt6 Qt6::Network
                      Qt6::PrintSupport)

file(GLOB icons CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/resources/icons/*.svg")
file(GLOB maps CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/maps/*.json")
qt_add_resources(canopy_ui icons BASE "${PROJECT_SOURCE_DIR}/resources" PREFIX / FILES ${icons})
qt_add_resources(canopy_ui maps BASE "${PROJECT_SOURCE_DIR}" PREFIX / FILES ${maps})
