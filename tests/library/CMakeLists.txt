# A project of its own, which `.ci/check-package` builds against the installed package.
cmake_minimum_required(VERSION 3.25)
project(Example LANGUAGES CXX)
find_package(Canopy 2.0 REQUIRED)
add_executable(example example.cpp)
target_link_libraries(example PRIVATE Canopy::planner)
