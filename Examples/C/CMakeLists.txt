cmake_minimum_required(VERSION 3.21)
project(LineFieldCExample LANGUAGES C)

find_package(DiscreteLineFields 1.0 REQUIRED COMPONENTS C)

add_executable(defects defects.c)
target_link_libraries(defects PRIVATE DiscreteLineFields::C $<$<BOOL:${UNIX}>:m>)

add_executable(torus torus.c)
set_target_properties(torus PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
target_link_libraries(torus PRIVATE DiscreteLineFields::C)
