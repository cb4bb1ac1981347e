wythe_library(masonry)
wythe_plugins(masonry templates/*.cpp)
target_link_libraries(wythe_masonry PUBLIC wythe_elements wythe_solvers)
