find_package(GTest 1.12 REQUIRED)
include(GoogleTest)

file(GLOB sources CONFIGURE_DEPENDS */*.cpp)
add_executable(wythe_tests ${sources})
target_link_libraries(wythe_tests PRIVATE wythe_masonry GTest::gmock GTest::gtest_main fmt::fmt)
target_compile_definitions(wythe_tests PRIVATE
  WYTHE_SOURCE_DIR="${PROJECT_SOURCE_DIR}" WYTHE_COMMAND="$<TARGET_FILE:wythe_cli>")
# The time goes in the library; optimizing the tests would only lengthen the build.
target_compile_options(wythe_tests PRIVATE -O0)
add_dependencies(wythe_tests wythe_cli)
gtest_discover_tests(wythe_tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES PROPERTIES TIMEOUT 120)
