"""Common given names that are no ordinary English words."""

GIVEN_NAMES = frozenset(
    """Abraham Ada Adam Adolf Agnes Alan Albert Alberto Alexander Alexandre Alfred Ali Alice Amy
    Ana Andre Andrea Andreas Andrei Andrew Ann Anna Anne Anthony Antoine Anton Antonio
    Arnold Arthur Barbara Ben Benjamin Bernard Bernhard Bertrand Bo Bob Boris Brian Bruno Carl
    Carlo Carlos Caroline Catherine Charles Charlotte Christoph Christopher Clara Claude Dan
    Daniel David Dennis Donald Dorothy Douglas Edgar Edith Edmund Eduard Edward Edwin Elena
    Elisabeth Elizabeth Ellen Emil Emile Emily Emma Emmy Enrico Eric Erich Ernest Ernst
    Erwin Eugene Eva Eve Felix Ferdinand Fernando Florence Francesco Francis Francisco
    Francois Franz Frederick Friedrich Fritz Gabriel Georg George Georges Gerhard Gilles
    Giovanni Giuseppe Gottfried Gregory Gustav Guy Hannah Hans Hao Harold Heinrich Helen
    Henri Henry Herbert Herman Hermann Howard Hugo Hui Ian Ida Igor Immanuel Irene Isaac
    Isabel Ivan Jacob Jacques Jakob James Jan Jane Jay Jean Jennifer Jie Jim Jin Joan Joe
    Johann Johannes John Jon Jonathan Jorge Jose Josef Joseph Juan Judith Jules Julia Julian
    Julius Jun Jurgen Kai Karen Karl Katherine Kenneth Kim Klaus Konrad Kurt Laura Lawrence
    Lee Lei Leo Leon Leonard Leonardo Leonhard Lewis Li Lin Linda Lise Louis Louise Lucy
    Ludwig Luigi Luis Manuel Marcel Marco Margaret Maria Marie Mario Martha Martin Mary
    Matthew Maurice Max Michael Michel Miguel Mikhail Min Nancy Nicholas Nicolas Niels
    Nikolai Norbert Ole Olga Oliver Oscar Oskar Otto Pablo Paolo Patricia Patrick Paul Pedro
    Peter Philip Philippe Pierre Rachel Ralph Ray Raymond Rebecca Rene Richard Robert
    Roberto Roger Ronald Rosa Rosalind Roy Rudolf Ruth Sam Samuel Sarah Sergei Sigmund Simon
    Simone Sofia Sophie Stanley Stefan Stephen Steven Susan Tao Theodor Theodore Thomas Tim
    Timothy Tom Udo Uwe Vera Victor Vincent Vladimir Walter Wei Werner Wilhelm William
    Wolfgang Xin Xu Yan Yi Yu""".split()
)
