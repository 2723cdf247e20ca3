"""Eye sign-in and enrolment: the camera, the matcher and the library, joined. No Qt."""
