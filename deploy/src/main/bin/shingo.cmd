@echo off
rem Starts Shingo. JAVA_HOME picks the Java, and JAVA_OPTS goes to it.
setlocal
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"

"%java%" -version >nul 2>&1
if errorlevel 1 (
  echo shingo: Java 17 or newer is needed. Install it, or set JAVA_HOME. 1>&2
  exit /b 2
)

rem The JVM refuses to start with two collectors.
set "collector=-XX:+UseSerialGC"
set | findstr /r /c:"JAVA_[A-Z_]*=.*+Use[A-Za-z1]*GC\>" >nul && set "collector="

"%java%" %collector% -Xlog:disable -Xlog:all=error:stderr -Dsun.misc.unsafe.memory.access=allow --enable-native-access=ALL-UNNAMED %JAVA_OPTS% -jar "%~dp0..\shingo.jar" %*
exit /b %errorlevel%
