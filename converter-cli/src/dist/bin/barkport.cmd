@echo off
rem Runs barkport. BARKPORT_OPTS holds further JVM flags, and JAVA_HOME chooses the Java.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:+UseSerialGC -Xmn24m -Xms32m --enable-native-access=ALL-UNNAMED "-Dbarkport.plugins=%~dp0..\plugins" %JAVA_OPTS% %BARKPORT_OPTS% -cp "%~dp0..\lib\*" dev.barkport.cli.Main %*
exit /b %ERRORLEVEL%
