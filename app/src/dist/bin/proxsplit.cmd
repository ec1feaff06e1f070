@echo off
rem Runs proxsplit. PROXSPLIT_JAVA_OPTS adds JVM options. The bash launcher says what the others are for.
setlocal
for %%I in ("%~dp0..") do set "PROXSPLIT_HOME=%%~fI"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME if not exist "%JAVA%" goto noJava
if not defined JAVA_HOME where /q java || goto noJava
set "KERNELS=org.proxsplit.operators.kernel.VectorKernels::*"
"%JAVA%" --add-modules jdk.incubator.vector ^
  -XX:CompileCommand=quiet "-XX:CompileCommand=dontinline,%KERNELS%" "-XX:CompileCommand=CompileThresholdScaling,%KERNELS%,0.1" ^
  -XX:MaxRAMPercentage=75 -Dguice_bytecode_gen_option=DISABLED "-Dproxsplit.home=%PROXSPLIT_HOME%" ^
  %PROXSPLIT_JAVA_OPTS% -jar "%PROXSPLIT_HOME%\proxsplit-app.jar" %*
exit /b %ERRORLEVEL%

:noJava
echo proxsplit: cannot find Java; install Java 17 or newer, or set JAVA_HOME 1>&2
exit /b 1
