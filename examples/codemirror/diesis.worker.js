import "diesis/worker";
