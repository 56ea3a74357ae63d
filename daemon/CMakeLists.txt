add_subdirectory(panel)
