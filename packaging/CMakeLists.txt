# The programs' data, and the Debian package.
set(CMAKE_INSTALL_DOCDIR "${CMAKE_INSTALL_DATAROOTDIR}/doc/canopy")

install(FILES org.canopy.Canopy.desktop DESTINATION "${CMAKE_INSTALL_DATADIR}/applications")
install(FILES org.canopy.Canopy.metainfo.xml DESTINATION "${CMAKE_INSTALL_DATADIR}/metainfo")
install(FILES ../resources/icons/canopy.svg RENAME org.canopy.Canopy.svg
        DESTINATION "${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps")
install(PROGRAMS canopy_nav2.py RENAME canopy-nav2 TYPE BIN)
install(FILES canopy.1 canopy-cli.1 DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES completion.bash RENAME canopy-cli DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")
install(DIRECTORY ../maps DESTINATION "${CMAKE_INSTALL_DATADIR}/canopy" FILES_MATCHING PATTERN "*json" PATTERN "*.yaml" PATTERN "*.png"
        PATTERN __pycache__ EXCLUDE)
install(DIRECTORY ../experiments DESTINATION "${CMAKE_INSTALL_DATADIR}/canopy")
install(DIRECTORY ../docs DESTINATION "${CMAKE_INSTALL_DOCDIR}")
# The manual links to the pages beside the planner's code.
file(GLOB_RECURSE MethodPages CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}/planner/*.md")
foreach(Page IN LISTS MethodPages)
    get_filename_component(Folder "${Page}" DIRECTORY)
    install(FILES "../${Page}" DESTINATION "${CMAKE_INSTALL_DOCDIR}/${Folder}")
endforeach()
install(FILES ../README.md ../CHANGELOG.md ../LICENSE copyright DESTINATION "${CMAKE_INSTALL_DOCDIR}")

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME canopy)
set(CPACK_PACKAGE_CONTACT "Canopy maintainers <maintainers@canopy.invalid>")
set(CPACK_PACKAGE_DESCRIPTION
    "Plans how a team of robots covers a terrain in the least time, says how far\n\
from optimal the plan can be, and exports it for ROS and QGroundControl.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
# Loaded at run time, so not found among the linked libraries: the display plugins, and a font for pictures.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "python3, python3-numpy, python3-yaml")
include(CPack)
