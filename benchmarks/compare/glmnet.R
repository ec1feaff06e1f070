# Fits the arrays of doubles in the working folder, writes the coefficients there, and prints a line before the fit and its seconds after.
suppressMessages(library(glmnet))
arguments <- commandArgs(trailingOnly = TRUE)
doubles <- function(name) readBin(name, "double", file.size(name) / 8)
shape <- doubles("shape")
features <- if (arguments[1] == "sparse") {
  sparseMatrix(i = doubles("rows") + 1, p = doubles("starts"), x = doubles("values"), dims = shape)
} else {
  matrix(doubles("values"), shape[1])
}
response <- doubles("response")
l1 <- doubles("l1")
# glmnet divides the loss by the number of rows, and its ridge weight by the response's root mean square.
l2 <- doubles("l2") * sqrt(mean(response^2))
if (arguments[3] == "cox") response <- cbind(time = response, status = doubles("events"))
glmnet.control(fdev = 0, devmax = 1)
invisible(glmnet(diag(3), 1:3, lambda = 0.1)) # The first call loads code.
cat("ready\n")
flush(stdout())
started <- Sys.time()
fit <- glmnet(
  features, response,
  family = arguments[3],
  alpha = l1[1] / (l1[1] + l2), lambda = (l1 + l2) / shape[1],
  standardize = FALSE, intercept = FALSE, thresh = as.numeric(arguments[2]), maxit = 1e8
)
cat(as.numeric(Sys.time() - started, units = "secs"))
writeBin(as.vector(as.matrix(fit$beta)), "coefficients")
