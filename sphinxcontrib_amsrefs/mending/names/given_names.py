"""Common given names that are no ordinary English words."""

GIVEN_NAMES = frozenset(
    """Aaron Abigail Abraham Ada Adam Adolf Adrian Agnes Alan Albert Alberto Alexander Alexandra
    Alexandre Alfred Ali Alice Alison Amanda Amelia Amy Ana Andre Andrea Andreas Andrei Andrew
    Angela Ann Anna Anne Anthony Antoine Anton Antonia Antonio Arnold Arthur Audrey Barbara
    Beatrice Ben Benjamin Bernard Bernhard Bertrand Betty Bo Bob Boris Bradley Brenda Brian Bruce
    Bruno Bryan Calvin Carl Carlo Carlos Caroline Carolyn Catherine Cecil Charles Charlotte
    Christina Christine Christoph Christopher Claire Clara Claude Colin Craig Cynthia Dan Daniel
    Dante David Deborah Dennis Derek Diana Diane Diego Dmitri Donald Dorothy Douglas Duncan Dylan
    Edgar Edith Edmund Eduard Edward Edwin Eleanor Elena Elisabeth Elizabeth Ellen Emil Emile
    Emily Emma Emmanuel Emmy Enrico Eric Erich Ernest Ernst Erwin Ethan Eugene Eva Eve Evelyn
    Felix Ferdinand Fernando Florence Frances Francesco Francis Francisco Francois Franklin Franz
    Fred Frederic Frederick Friedrich Fritz Gabriel Gary Geoffrey Georg George Georges Gerald
    Gerard Gerhard Gilbert Gilles Giovanni Giuseppe Glenn Gloria Gottfried Graham Gregory
    Guillaume Gustav Guy Hannah Hans Hao Harold Harriet Harry Heinrich Helen Henri Henry Herbert
    Herman Hermann Hiroshi Howard Hugh Hugo Hui Ian Ida Igor Immanuel Ingrid Irene Irving Isaac
    Isabel Isabella Isabelle Ivan Jacob Jacqueline Jacques Jakob James Jan Jane Janet Jason Jay
    Jean Jeffrey Jennifer Jeremy Jerome Jessica Jie Jim Jin Joan Joanna Joe Joel Johann Johannes
    John Jon Jonathan Jorge Jose Josef Joseph Josephine Joshua Joyce Juan Judith Jules Julia
    Julian Julie Julius Jun Jurgen Justin Kai Karen Karl Katherine Kathleen Kathryn Keith Kenneth
    Kevin Kim Klaus Konrad Kurt Larry Laura Lauren Lawrence Lee Lei Leo Leon Leonard Leonardo
    Leonhard Leopold Lewis Li Lin Linda Linus Lisa Lise Lloyd Lorenzo Louis Louise Lucy Ludwig
    Luigi Luis Malcolm Manuel Marc Marcel Marco Margaret Maria Marie Marilyn Mario Martha Martin
    Mary Matthew Matthias Maurice Max Melissa Michael Michel Michelle Miguel Mikhail Min Miriam
    Mohammed Monica Muhammad Nancy Napoleon Natalie Nathan Neil Nicholas Nicolas Niels Nigel
    Nikola Nikolai Noam Norbert Norman Ole Olga Oliver Oscar Oskar Otto Pablo Pamela Paolo
    Patricia Patrick Paul Pedro Percy Peter Philip Philippe Pierre Rachel Ralph Ramon Ray Raymond
    Rebecca Reinhard Rene Ricardo Richard Robert Roberto Roger Ronald Rosa Rosalind Roy Rudolf
    Rudolph Ruth Ryan Sam Samantha Samuel Sandra Sara Sarah Sean Sebastian Sergei Sergio Sharon
    Shirley Sidney Sigmund Simon Simone Sofia Sophie Stanley Stefan Stephanie Stephen Steve
    Steven Stuart Susan Sylvia Tao Teresa Theodor Theodore Theresa Thomas Tim Timothy Tom Tony
    Trevor Udo Ulrich Ursula Uwe Vera Vernon Victor Vincent Vladimir Walter Wayne Wei Wendy
    Werner Wilhelm William Winston Wolfgang Xin Xu Yan Yi Yu Yves""".split()
)
