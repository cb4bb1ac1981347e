wythe_library(elements)
wythe_plugins(elements types/*.cpp)
target_link_libraries(wythe_elements PUBLIC wythe_materials PRIVATE Eigen3::Eigen)
