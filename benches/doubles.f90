! Prints doubles, which gfortran's runtime formats with snprintf. It links libquadmath.
program doubles
  implicit none
  integer :: i
  do i = 1, 100000
    write (*, '(3ES24.16)') i / 7d0, 1d0 / i, sqrt(dble(i))
  end do
end program doubles
