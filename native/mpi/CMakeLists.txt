add_library(ridgebench_mpi SHARED ranks.c)
set_target_properties(ridgebench_mpi PROPERTIES PREFIX "lib")
target_link_libraries(ridgebench_mpi PRIVATE MPI::MPI_C)
