\\ The plain script of method1.gp on integers, at t = 2. Prints every x and y.
\\ usage: N=258 gp -q -f -s 4G eval.gp < /dev/null
{
  my(n = eval(getenv("N")), t = 2, X, Y, P, W, g, round = 0);
  X = vector(n, i, 8*t*(t^4 - 1));
  Y = vector(n, i, (n - 2)*(t^2 + 1)^3);
  X[n-1] = (t^2 - 1)*((n - 2)*t^4 + (2*n - 20)*t^2 + n - 2);
  Y[n-1] = 2*t*((n + 2)*t^4 + (2*n - 12)*t^2 + n + 2);
  X[n] = 2*t*((n - 6)*t^4 + (2*n + 4)*t^2 + n - 6);
  Y[n] = (t^2 - 1)*((n - 2)*t^4 + (2*n + 12)*t^2 + n - 2);
  while (2^round < n - 2,
    for (i = 1, n - 2, if (bittest(i - 1, round), X[i] = -X[i]));
    P = 2*X*Y~;
    W = (n - 2)*(X[1]^2 + Y[1]^2);
    g = gcd(P, W); P /= g; W /= g;
    [X, Y] = [W*X - P*Y, P*X + W*Y];
    round++);
  g = gcd(concat(X, Y));
  for (i = 1, n, print(abs(X[i]/g)); print(abs(Y[i]/g)));
}
